import type { VNode } from "preact";
import { dataFilesOf, type Scenario } from "../../src/index.js";
import { baseName } from "../compute/paths.js";
import { ExportBar } from "../parts/export-bar.js";
import { Button, Card } from "../parts/fields.js";
import { SheetView } from "../parts/sheet-view.js";
import { commandLine } from "../work/command-line.js";
import { download } from "../work/export.js";
import { hasLog, lastValidScenario, workspace } from "../work/state.js";
import { answers, question, source } from "./session.js";

const TITLES = { model: "The model's report", simulation: "The simulation's report", plan: "The plan's report" };

/** The report of the command that matches what the map shows. */
export function Details(): VNode {
  const [answer, asked] = [answers.value[source.value], question.value];
  return (
    <Card
      title={source.value === "model" && hasLog.value ? "The sample's report" : TITLES[source.value]}
      class="report"
    >
      {answer && asked ? (
        <>
          <ExportBar
            command={commandLine(asked.command, [asked.workspace.name], {
              ...asked.flags,
              allowCode: asked.own !== undefined,
              set: pathsInOneFolder(lastValidScenario.value),
            })}
            csv={answer.sheet.csv}
            csvName={`${asked.workspace.name.replace(/\.\w+$/, "")}-${source.value}.csv`}
          >
            <Downloads />
          </ExportBar>
          <SheetView sections={answer.sheet.sections} />
        </>
      ) : (
        <div class="export">
          <p class="hint">There is no answer yet.</p>
          <Downloads />
        </div>
      )}
    </Card>
  );
}

/** The scenario and every file that it has, even while a typo hides what they are for. */
function Downloads(): VNode {
  const { name, text, files } = workspace.value;
  const own = question.value?.own;
  const code = own ? [new File([own.code], own.name)] : [];
  return (
    <>
      {[new File([text], name), ...files, ...code].map((file) => (
        <Button
          key={file.name}
          icon="download"
          label={`Download ${baseName(file.name)}`}
          onClick={() => download(baseName(file.name), file)}
        >
          <span class="file-name">{baseName(file.name)}</span>
        </Button>
      ))}
    </>
  );
}

/** Downloads lose their folders. These overrides point the scenario at them, unless two would then have one name. */
function pathsInOneFolder(scenario: Scenario | undefined): string[] {
  const files = scenario ? dataFilesOf(scenario) : [];
  const names = files.map(({ path }) => baseName(path));
  if (new Set(names).size < new Set(files.map(({ path }) => path)).size) return [];
  const asYaml = (name: string): string => (/^[a-z][\w-]*\.[\w.]+$/i.test(name) ? name : JSON.stringify(name));
  return files.flatMap(({ key, path }, at) => (path === names[at] ? [] : `${key}=${asYaml(names[at])}`));
}
