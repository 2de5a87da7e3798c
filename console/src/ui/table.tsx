import type { Signal } from "@preact/signals";
import type { VNode } from "preact";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { Cells, type Column, Headings } from "./columns";
import { Pager, usePaging } from "./pager";

interface Props<Row, Key> {
  label: string;
  rows: Row[];
  columns: Column<Row>[];
  /** What a row is about. It is searched, and pointing at the row puts it in `mark`. */
  keyOf(row: Row): Key | undefined;
  mark: Signal<Key | undefined>;
}

const PAGE_ROWS = 50;

/** Scrolls only the table, where `scrollIntoView` would move the page under the pointer too. */
function reveal(scroller: HTMLElement): void {
  const row = scroller.querySelector("tr.marked")?.getBoundingClientRect();
  if (!row) return;
  const view = scroller.getBoundingClientRect();
  if (row.top < view.top + row.height || row.bottom > view.bottom) {
    scroller.scrollTop += row.top - view.top - (view.height - row.height) / 2;
  }
}

function moveFocus(event: KeyboardEvent, row: Element): void {
  const above = event.key === "ArrowUp" && row.previousElementSibling;
  const next = above || (event.key === "ArrowDown" && row.nextElementSibling);
  if (!(next instanceof HTMLElement)) return;
  event.preventDefault();
  next.focus();
}

export function Table<Row, Key>({ label, rows, columns, keyOf, mark }: Props<Row, Key>): VNode {
  const [search, setSearch] = useState("");
  const found = useMemo(() => {
    const wanted = search.trim().toLowerCase();
    const matches = (row: Row): boolean => `${keyOf(row) ?? ""}`.toLowerCase().includes(wanted);
    return wanted ? rows.filter(matches) : rows;
  }, [rows, search, keyOf]);

  // The table follows a mark that is set elsewhere, and holds still under its own.
  const ownMark = useRef<Key | undefined>(undefined);
  const point = (key: Key | undefined): void => {
    ownMark.current = key;
    mark.value = key;
  };
  const marked = mark.value;
  const isForeign = marked !== undefined && marked !== ownMark.current;
  const wanted = isForeign ? found.findIndex((row) => keyOf(row) === marked) : -1;
  const paging = usePaging(found.length, PAGE_ROWS, wanted);
  const scroller = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    if (scroller.current && isForeign) reveal(scroller.current);
  });

  return (
    <div class="table">
      <div class="scroller" ref={scroller} key={paging.first}>
        <table aria-label={label}>
          <Headings columns={columns} />
          <tbody>
            {found.slice(paging.first, paging.end).map((row, position) => (
              <tr
                key={position}
                class={marked !== undefined && keyOf(row) === marked ? "marked" : undefined}
                tabIndex={position === 0 ? 0 : -1}
                onMouseEnter={() => point(keyOf(row))}
                onMouseLeave={() => point(undefined)}
                onFocus={() => point(keyOf(row))}
                onBlur={() => mark.peek() === keyOf(row) && point(undefined)}
                onKeyDown={(event) => moveFocus(event, event.currentTarget)}
              >
                <Cells columns={columns} row={row} />
              </tr>
            ))}
          </tbody>
        </table>
        {found.length === 0 && <p class="state">Nothing to list.</p>}
      </div>
      {(rows.length > PAGE_ROWS || search) && (
        <footer>
          <input
            type="search"
            placeholder="Find"
            aria-label={`Find in ${label}`}
            value={search}
            onInput={(event) => setSearch(event.currentTarget.value)}
          />
          <Pager paging={paging} noun="rows" />
        </footer>
      )}
    </div>
  );
}
