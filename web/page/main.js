// Puts the page together.
import { capitalised } from "../report/format.js";
import { byId, notice } from "./controls.js";
import { offerDownloads } from "./downloads.js";
import { Draft } from "./draft.js";
import { Form } from "./form.js";
import { Live } from "./live.js";
import { liveDrawing } from "./live_drawing.js";
import { deflectionView, liveTab, solidView } from "./live_tab.js";
import { offerExamples, offerFiles, Opener } from "./opening.js";
import { QuestionTab } from "./question_tab.js";
import { questions } from "./questions.js";
import { asRefusal, fetchSchema, takeToken } from "./service.js";
import { recall, remember } from "./storage.js";
import { Tabs } from "./tabs.js";
import { inInches, useInches } from "./units.js";

const firstExample = "stepped-hollow";

/** @param {() => void} redraw */
function offerUnits(redraw) {
  useInches(recall("inches") === true);
  for (const choice of byId("units").querySelectorAll("input")) {
    choice.checked = (choice.value === "in") === inInches();
    choice.addEventListener("change", () => {
      useInches(choice.value === "in");
      remember("inches", inInches());
      redraw();
    });
  }
}

async function start() {
  takeToken();
  const schema = await fetchSchema();
  const draft = new Draft();
  const form = new Form(draft, schema);
  const live = new Live(draft);
  const opener = new Opener(draft, schema);
  const drawShaft = liveDrawing(live);
  /** @type {Tabs} */
  const tabs = new Tabs([
    liveTab(deflectionView, live, form),
    liveTab(solidView, live, form),
    ...questions(async (option) => {
      await opener.variant(option);
      tabs.goTo(deflectionView.name);
    }).map((question) => new QuestionTab(question, form)),
  ]);

  live.listen(() => {
    form.length = live.result?.length_mm ?? form.length;
    form.blame(live.refusal);
  });
  draft.listen(() => {
    byId("undo").toggleAttribute("disabled", !draft.canUndo);
    document.title = [draft.job.title, "shaftflex"].filter(Boolean).join(" · ");
  });
  byId("undo").addEventListener("click", () => draft.undo());
  offerUnits(() => {
    form.rebuild();
    drawShaft();
    tabs.redraw();
  });
  offerFiles(opener);
  offerDownloads(draft, () => tabs.goTo("Program"));

  if (!await draft.restore()) {
    await opener.example(firstExample);
  }
  await offerExamples(opener);
}

start().catch((error) => notice("problem", capitalised(asRefusal(error).message)));
