// Asks the server. A failure is an Error whose message can be shown as it is.

const TRIES_WHEN_BUSY = 3;

/** One that `isPassing` may not happen the next time. */
const failure = (message, isPassing) => Object.assign(new Error(message), { isPassing });

export async function ask(action, body) {
  const isFile = body instanceof Blob;
  for (let tries = 1; ; tries++) {
    const response = await fetch(`api/${action}`, {
      method: "POST",
      headers: { "Content-Type": isFile ? "application/octet-stream" : "application/json" },
      body: isFile ? body : JSON.stringify(body),
    }).catch(() => null);
    if (!response) throw failure("The tutor cannot be reached. Your work is kept in this browser.", true);
    if (response.status === 503 && tries < TRIES_WHEN_BUSY) {
      await new Promise((resume) => setTimeout(resume, 1500 * tries));
      continue;
    }
    const answer = await response.json().catch(() => null);
    if (response.ok && answer) return answer;
    const words = response.status === 413 ? "This is too large." : `The server refused this (${response.status}).`;
    throw failure(answer?.error ?? words, response.status > 500);
  }
}
