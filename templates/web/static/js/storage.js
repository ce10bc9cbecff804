// Records kept in this browser, each under a key of its own so that two tabs cannot overwrite each other's.

export class Records {
  constructor(name, most) {
    this.prefix = `tutor.${name}.`;
    this.most = most;
  }

  get(id) {
    try {
      return JSON.parse(localStorage.getItem(this.prefix + id));
    } catch {
      return null;
    }
  }

  /** Newest first. */
  list() {
    try {
      const ids = Object.keys(localStorage).filter((key) => key.startsWith(this.prefix));
      const records = ids.map((key) => this.get(key.slice(this.prefix.length)));
      return records.filter((record) => record?.id).sort((a, b) => b.time - a.time);
    } catch {
      return [];
    }
  }

  /** False if the browser will not keep it. */
  put(id, record) {
    try {
      const isNew = localStorage.getItem(this.prefix + id) === null;
      if (isNew) for (const old of this.list().slice(this.most - 1)) this.remove(old.id);
      localStorage.setItem(this.prefix + id, JSON.stringify({ ...record, id, time: Date.now() }));
      return true;
    } catch {
      return false;
    }
  }

  remove(id) {
    localStorage.removeItem(this.prefix + id);
  }
}

/** By the problem's packed text: { title, topic, lines, hints, done }. */
export const attempts = new Records("attempt", 500);

/** The editor's: { title, text, form }. */
export const drafts = new Records("draft", 30);
