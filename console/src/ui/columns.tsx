import "./table.css";
import type { ComponentChildren, VNode } from "preact";

export interface Column<Row> {
  title: string;
  look?: "figure" | "prose";
  cell(row: Row): ComponentChildren;
}

export function Headings<Row>({ columns }: { columns: Column<Row>[] }): VNode {
  return (
    <thead>
      <tr>
        {columns.map(({ title, look }) => (
          <th key={title} class={look} scope="col">
            {title}
          </th>
        ))}
      </tr>
    </thead>
  );
}

export function Cells<Row>({ columns, row }: { columns: Column<Row>[]; row: Row }): VNode {
  return (
    <>
      {columns.map(({ title, look, cell }) => (
        <td key={title} class={look}>
          {cell(row)}
        </td>
      ))}
    </>
  );
}
