// Talking to mechdraw. Every number and every line on the page comes from there.

export class Refusal extends Error {
  constructor({ faults, fields }) {
    super(faults[0].cause);
    Object.assign(this, { faults, fields });
  }
}

export async function post(route, body) {
  let response;
  try {
    response = await fetch(`/api/${route}`, {
      method: "POST",
      headers: { "Content-Type": "application/json" },
      body: JSON.stringify(body),
    });
  } catch {
    const remedy = "Run `mechdraw serve` again; your edits are kept in this browser.";
    throw new Refusal({ faults: [{ cause: "mechdraw has stopped.", remedy }] });
  }
  if (!response.ok) throw new Refusal(await response.json());
  return response;
}

export const ask = async (route, body) => (await post(route, body)).json();

/** Runs `work` when asked, but never twice at once: asking meanwhile gives one more run. */
export function coalesced(work) {
  let running = null;
  let wanted = false;
  async function drain() {
    try {
      while (wanted) {
        wanted = false;
        await work();
      }
    } finally {
      running = null;
    }
  }
  return () => {
    wanted = true;
    return (running ??= drain());
  };
}
