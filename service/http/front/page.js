// Asks the service after each change. An answer to earlier input is never shown as the verdict.

// A proxy may serve the page under a prefix, with or without a final slash.
const BASE = location.origin + location.pathname.replace(/\/?$/, "/");
const CHECK = `${BASE}v1/check`;

let request, timer, asking = new AbortController();

class Refusal extends Error {
  constructor(status, faults) {
    super();
    Object.assign(this, { status, faults });
  }
}

async function ask(accept, signal) {
  const headers = { "Content-Type": "application/json", Accept: accept };
  const key = part("key").value.trim();
  if (/[^ -~]/.test(key)) throw new Refusal(401, []);
  if (key) headers.Authorization = `Bearer ${key}`;
  const response = await fetch(CHECK, { method: "POST", headers, body: JSON.stringify(request), signal });
  if (response.ok) return response;
  const problem = await response.json().catch(() => ({}));
  throw new Refusal(response.status, problem.errors ?? [{ message: `The answer was HTTP ${response.status}.` }]);
}

function showError(error, signal) {
  if (signal.aborted) return;
  if (error.status === 401) {
    part("key-field").hidden = false;
    showCurl();
    showFaults([{ message: part("key").value ? "The service does not know this API key." : "This service needs an API key. Enter yours." }]);
  } else if (error.status === 503) {
    say("", "Waiting", "The service is busy. The page will ask again.");
    timer = setTimeout(changed, 2000);
  } else {
    showFaults(error.faults ?? [{ message: "The service can't be reached." }]);
  }
}

async function loadReport(signal) {
  const report = await (await ask("text/html", signal)).blob();
  const text = await report.text();
  signal.throwIfAborted();
  part("report").srcdoc = text;
  showFile(part("save"), "href", report);
  part("save").hidden = false;
}

async function check(signal) {
  const answer = await (await ask("application/json", signal)).json();
  signal.throwIfAborted();
  showAnswer(answer);
  const drawing = await (await ask("image/svg+xml", signal)).blob();
  signal.throwIfAborted();
  showFile(part("drawing"), "src", drawing);
  part("answer").hidden = false;
  part("answer").className = "";
  if (part("report-part").open) await loadReport(signal);
}

function showCurl() {
  part("curl").textContent = curlOf(CHECK, request, !part("key-field").hidden);
  part("copy").textContent = "Copy";
}

function changed() {
  asking.abort();
  clearTimeout(timer);
  const { signal } = (asking = new AbortController());
  for (const input of part("form").elements) input.ariaInvalid = null;
  say("", "Checking…", "");
  part("answer").className = "stale";
  part("save").hidden = true;
  part("report").srcdoc = "";
  showCurl();
  timer = setTimeout(() => check(signal).catch((error) => showError(error, signal)), 300);
}

function redraw() {
  part("fields").replaceChildren(...formOf(request, redraw));
  changed();
}

function choose() {
  request = structuredClone(EXAMPLES[part("example").selectedIndex]);
  redraw();
}

// Browsers offer the clipboard only over HTTPS and on loopback.
async function copy() {
  getSelection().selectAllChildren(part("curl"));
  const copied = await navigator.clipboard?.writeText(part("curl").textContent).then(() => true, () => false);
  part("copy").textContent = copied ? "Copied" : "Selected";
}

part("docs").href = `${BASE}docs`;
part("example").append(...EXAMPLES.map((example) => new Option(example.title)));
part("example").addEventListener("change", choose);
part("fields").addEventListener("input", changed);
part("key").addEventListener("input", changed);
part("form").addEventListener("submit", (event) => event.preventDefault());
part("copy").addEventListener("click", copy);
part("report-part").addEventListener("toggle", () => {
  const { signal } = asking;
  if (part("report-part").open) loadReport(signal).catch((error) => showError(error, signal));
});
choose();
