import { FilePlus, FileText, X } from "lucide";
import type { VNode } from "preact";
import { useLayoutEffect, useMemo, useState } from "preact/hooks";
import { count } from "../format";
import { Button } from "../ui/button";
import { useAction } from "../ui/hooks";
import { FaultMessage } from "../ui/message";
import { Alert, Empty, Failure } from "../ui/states";
import { TabStrip } from "../ui/tabs";
import { draft, type Role, setPart } from "./draft";
import { Editor } from "./editor";
import type { PlacedFault } from "./faults";
import { FileButton } from "./file-button";
import { readPart } from "./files";

const TITLES: Record<Role, string> = { file: "Problem", fleet: "Fleet", zones: "Zones" };
const ROLES = Object.keys(TITLES) as Role[];
const ABSENT: Record<Role, string> = {
  file: "The problem itself, or its targets.",
  fleet: "Targets from a sheet or a map may have a second sheet, with a row for each agent.",
  zones: "Targets from a sheet or a map may have no-fly zones in GeoJSON.",
};
const LONGEST_EDITED = 10_000_000;

function FaultList({
  faults,
  onChoose,
}: {
  faults: PlacedFault[];
  onChoose(fault: PlacedFault): void;
}): VNode {
  return (
    <Alert>
      <strong>Nothing was started: {count(faults.length, "fault")} to mend</strong>
      <ul>
        {faults.map((fault) => (
          <li key={fault.pointer + fault.detail}>
            {fault.range && (
              <button type="button" class="link" onClick={() => onChoose({ ...fault })}>
                Line {fault.range.line}
              </button>
            )}{" "}
            <FaultMessage fault={fault} />
          </li>
        ))}
      </ul>
    </Alert>
  );
}

/** The draft's files in an editor, with the faults that the server found in them. */
export function SourcePanel({
  faults,
  hasCompanions,
}: {
  faults: PlacedFault[];
  hasCompanions: boolean;
}): VNode {
  const [role, setRole] = useState<Role>("file");
  const [chosen, setChosen] = useState<PlacedFault>();
  const [filesRead, setFilesRead] = useState(0);
  const reading = useAction();
  const part = draft.value.parts[role];
  const own = useMemo(() => faults.filter((fault) => fault.role === role), [faults, role]);

  const show = (tab: Role, fault?: PlacedFault): void => {
    setRole(tab);
    setChosen(fault);
  };
  useLayoutEffect(() => {
    const first = faults.find(({ range }) => range);
    if (first) setRole(first.role);
    setChosen(first);
  }, [faults]);
  const replace = ([file]: File[]): Promise<void> =>
    reading.perform(async () => {
      if (file) setPart(role, await readPart(file.name, file));
      setFilesRead(filesRead + 1);
    });

  const roles = hasCompanions ? ROLES : ROLES.slice(0, 1);
  return (
    <section class="panel source" aria-label="Source">
      <header>
        <TabStrip
          label="Files"
          tabs={roles.map((each) => ({ name: TITLES[each] }))}
          chosen={TITLES[role]}
          onChoose={(title) => show(roles.find((each) => TITLES[each] === title) ?? "file")}
        />
        <span class="muted">{part?.name}</span>
        {part && role !== "file" && (
          <Button
            icon={X}
            label="Remove the file"
            look="quiet"
            onClick={() => setPart(role, undefined)}
          />
        )}
        <FileButton onChoose={replace}>{part ? "Replace" : "Choose a file"}</FileButton>
      </header>
      {!part ? (
        <Empty icon={FilePlus} title="No file">
          {ABSENT[role]}
        </Empty>
      ) : part.original && part.text.length > LONGEST_EDITED ? (
        <Empty icon={FileText} title="Too large to edit here">
          It will be solved as it is.
        </Empty>
      ) : (
        <Editor
          key={`${role} ${filesRead}`}
          label={TITLES[role]}
          initialText={part.text}
          faults={own}
          chosen={chosen}
          onEdit={(text) => setPart(role, { name: part.name, text })}
        />
      )}
      <Failure error={reading.error} />
      {faults.length > 0 && (
        <FaultList faults={faults} onChoose={(fault) => show(fault.role, fault)} />
      )}
    </section>
  );
}
