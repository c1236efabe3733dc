// Saving the problem or its solution.

import { dialogOpenedBy, find, findAll, make, showFaults } from "./dom.js";
import { Channel } from "./server.js";
import { task, work } from "./store.js";

const dialog = find("#downloads");
const documents = new Channel("download");

function tell(words, faults = []) {
  find(".state", dialog).textContent = words;
  showFaults(find(".faults", dialog), faults);
}

function save({ name, file }) {
  const href = URL.createObjectURL(file);
  make("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
  tell(`${name} has gone to your downloads.`);
}

/** `stem` gives the name of the problem's file, which is saved as it stands, even with faults. */
export function offerDownloads(stem) {
  for (const button of findAll("[data-format]", dialog)) {
    button.addEventListener("click", async () => {
      const { format } = button.dataset;
      if (format === "yaml") return save({ name: `${stem()}.yaml`, file: new Blob([work.text], { type: "application/yaml" }) });
      tell("Preparing it…");
      const reply = await documents.ask({ ...task(), format, detail: find("#detail").value, paper: find("#paper").value });
      if (reply?.faults) tell("", reply.faults);
      else if (reply) save(reply);
    });
  }
  dialogOpenedBy(find("#open-downloads"), dialog, () => tell(""));
}
