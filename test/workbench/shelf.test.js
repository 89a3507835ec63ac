import fc from "fast-check";
import { afterEach, expect, test, vi } from "vitest";
import { freeName } from "../../web/documents/document.js";
import { Shelf } from "../../web/documents/shelf.js";

const EXAMPLE = { id: "example", title: "Example", name: "a.yaml", text: "example", files: [] };

class FakeStorage {
  getItem(key) {
    return this[key] ?? null;
  }
  setItem(key, value) {
    this[key] = value;
  }
  removeItem(key) {
    delete this[key];
  }
}

afterEach(() => vi.unstubAllGlobals());

/** Tabs of a new browser. They get no storage events, as if each slept while another was in use. */
function tabs(count, stored = {}) {
  vi.stubGlobal("localStorage", Object.assign(new FakeStorage(), stored));
  return Array.from({ length: count }, () => {
    const session = new FakeStorage();
    let shelf;
    return async ({ reload = false } = {}) => {
      vi.stubGlobal("sessionStorage", session);
      if (shelf === undefined || reload) {
        shelf = new Shelf({ key: "scenario", settings: { model: "refined" }, starters: [EXAMPLE] });
        await shelf.restore();
      }
      return shelf;
    };
  });
}

test("whatever tabs do, each keeps the text that it shows, and only its own edit takes a text away", {
  tags: "slow",
}, async () => {
  const step = fc.tuple(
    fc.nat(2),
    fc.constantFrom("edit", "open", "add", "copy", "configure", "rename", "reload"),
    fc.nat(9),
  );
  const property = fc.asyncProperty(fc.array(step, { minLength: 10, maxLength: 30 }), async (steps) => {
    const visit = tabs(3);
    const shown = [];
    for (const [turn, [tab, action, pick]] of steps.entries()) {
      const shelf = await visit[tab]({ reload: action === "reload" });
      const { text } = shelf.current.value;
      expect(text).toBe(shown[tab] ?? text);
      const texts = () => Object.values(localStorage).map((json) => JSON.parse(json).text);
      const before = texts();
      if (action === "edit") shelf.edit(`edit ${turn}`);
      if (action === "open") await shelf.open(shelf.documents.value[pick]?.id ?? EXAMPLE.id);
      if (action === "add") await shelf.add({ name: "a.yaml", text: `link ${pick}` });
      if (action === "copy") shelf.copy();
      if (action === "configure") shelf.configure({ model: "mca" });
      if (action === "rename") shelf.rename("b.yaml");
      shown[tab] = shelf.current.value.text;
      const wanted = [...before.filter((each) => action !== "edit" || each !== text), text, shown[tab]];
      expect([...texts(), EXAMPLE.text]).toEqual(
        expect.arrayContaining(action === "edit" ? wanted.filter((each) => each !== text) : wanted),
      );
      const names = shelf.documents.value.map(({ name }) => name);
      expect(new Set(names).size).toBe(names.length);
    }
  });
  await fc.assert(property, { numRuns: 100 });
});

test("what is opened twice is one document, unless its files or its settings differ", async () => {
  const shelf = await tabs(1)[0]();
  const add = (content, settings) =>
    shelf.add({ name: "s.yaml", text: "a\r\n", files: [new File([content], "t.csv")], settings });
  for (const content of ["A,B", "A,B", "A,C", "A,C"]) await add(content);
  await add("A,B", { model: "mca" });
  expect(shelf.documents.value.map(({ name }) => name).sort()).toEqual(["s-2.yaml", "s-3.yaml", "s.yaml"]);
});

test("a copy whose files were never written takes them from its original", async () => {
  const shelf = await tabs(1)[0]();
  await shelf.add({ name: "s.yaml", text: "a", files: [new File(["A,B"], "t.csv")] });
  const copy = { ...shelf.documents.value[0], id: "copy", name: "s-2.yaml" };
  localStorage.setItem("cachenet.workbench.v2.document.scenario.copy", JSON.stringify(copy));
  await shelf.open("copy");
  expect([shelf.current.value.name, await shelf.current.value.files[0].text()]).toEqual(["s-2.yaml", "A,B"]);
});

test("a document of version 2 opens, with defaults for what it lacks, beside one that is damaged", async () => {
  const [visit] = tabs(1, {
    "cachenet.workbench.v2.open.scenario": '{"id":"x"}',
    "cachenet.workbench.v2.document.scenario.x": '{"id":"x","name":"m.yaml","text":"mine","revision":5,"later":1}',
    "cachenet.workbench.v2.document.scenario.y": '{"id":',
  });
  const { current, documents } = await visit();
  expect(current.value).toMatchObject({ name: "m.yaml", text: "mine", settings: { model: "refined" }, files: [] });
  expect(documents.value).toHaveLength(1);
});

test.each([
  ["cdn.yaml", ["cdn.yaml", "cdn-2.yaml"], "cdn-3.yaml"],
  ["cdn-2.yaml", ["cdn-2.yaml"], "cdn-3.yaml"],
  ["day-07.log", ["day-07.log"], "day-07-2.log"],
  ["../a:b.yaml", [], "..-a-b.yaml"],
])("the name %s beside %j becomes %s", (wanted, taken, name) => expect(freeName(wanted, taken)).toBe(name));
