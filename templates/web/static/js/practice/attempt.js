// This browser's attempt at the problem on the page.

import { byId } from "../dom.js";
import { attempts } from "../storage.js";

const { problem, title, topic } = byId("practice").dataset;

/** `next` is the line being typed, and `hints` counts those that were shown. */
export const attempt = { lines: [], next: "", hints: 0, done: false, ...attempts.get(problem), title, topic };

export const save = () => attempts.put(problem, attempt);

/** What the server needs, since it remembers nothing. */
export const working = () => ({ problem, lines: [...attempt.lines] });
