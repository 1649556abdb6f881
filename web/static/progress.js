// Moves the progress bar of an import or a run, and shows the result when there is one.

const bar = /** @type {HTMLProgressElement} */ (document.querySelector("#progress"));

/** @returns {Promise<boolean>} whether the work is still going, as far as can be told */
async function look() {
  try {
    const reply = await fetch(`${bar.dataset.watch}`);
    if (!reply.ok || reply.redirected) return reply.status >= 500;
    /** @type {{busy?: boolean, progress?: number, run?: {state: string, progress?: number}}} */
    const work = await reply.json();
    const { progress } = work.run ?? work;
    if (progress) bar.value = 100 * progress;
    return work.busy ?? work.run?.state === "running";
  } catch {
    return true; // no signal, or the server is restarting
  }
}

while (await look()) await new Promise((resume) => setTimeout(resume, 200));
location.reload();
