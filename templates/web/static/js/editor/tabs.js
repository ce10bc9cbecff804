// The two tabs: the forms, and the file's text.

import { all, byId } from "../dom.js";

const tabs = all("[role=tab]");

export function showTab(id) {
  for (const tab of tabs) {
    tab.setAttribute("aria-selected", tab.id === id);
    tab.tabIndex = tab.id === id ? 0 : -1;
    byId(tab.getAttribute("aria-controls")).hidden = tab.id !== id;
  }
}

export function startTabs(onChange) {
  tabs.forEach((tab, index) => {
    tab.addEventListener("click", () => {
      showTab(tab.id);
      onChange();
    });
    tab.addEventListener("keydown", (event) => {
      if (!["ArrowLeft", "ArrowRight"].includes(event.key)) return;
      tabs[1 - index].focus();
      tabs[1 - index].click();
    });
  });
  showTab("forms-tab");
}
