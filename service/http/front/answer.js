// What the page shows of an answer. All of it is set as text, never as markup.

const part = (id) => document.getElementById(id);

function say(kind, heading, text, ...lines) {
  part("verdict").className = kind;
  part("verdict").replaceChildren(
    element("strong", {}, heading),
    element("span", {}, text),
    ...lines.map((each) => element("p", {}, each)),
  );
}

function showAnswer(answer) {
  const names = (checks) => [...new Set(checks.map((check) => inWords(check.name)))].join(", ");
  const { check, load } = answer.governing;
  const governing = inWords(check) + (load === null ? "" : ` under ${load}`);
  const failed = answer.checks.filter((each) => !each.passed);
  // As in the report, a value that fails never reads as 1.000.
  const over = failed.some((each) => each.name === check);
  const used = answer.utilisation === null ? null : Math.max(answer.utilisation, over ? 1.001 : 0).toFixed(3);
  say(
    answer.passed ? "passed" : "failed",
    answer.passed ? "PASSED" : "FAILED",
    used === null ? `No utilisation: ${governing}.` : `Utilisation ${used}: ${governing}.`,
    ...(failed.length ? [`Fails: ${names(failed)}.`] : []),
    ...(answer.not_checked.length ? [`Not checked: ${names(answer.not_checked)}.`] : []),
  );
  const remarks = [
    ...failed.filter((each) => each.reason).map((each) => `${inWords(each.name)}: ${each.reason}`),
    ...answer.not_checked.map((each) => `Not checked, ${inWords(each.name)}: ${each.reason}`),
    ...answer.warnings.map((warning) => warning.message),
  ];
  part("remarks").replaceChildren(...remarks.map((text) => element("li", {}, text)));
}

function showFaults(faults) {
  const lines = faults.slice(0, 3).map(({ pointer, message }) => {
    const input = pointer && part("form").elements.namedItem(pointer);
    if (input) input.ariaInvalid = "true";
    const place = input ? input.parentElement.firstChild.data : pointer;
    return place ? `${place}: ${message}` : message;
  });
  say("refused", "No verdict", ...lines);
  part("answer").hidden = true;
}

function showFile(target, attribute, blob) {
  URL.revokeObjectURL(target[attribute]);
  target[attribute] = URL.createObjectURL(blob);
}

// JSON with each short object on one line.
function laidOut(value, indent = "") {
  const flat = JSON.stringify(value);
  if (typeof value !== "object" || indent.length + flat.length < 90) return flat;
  const [open, close] = Array.isArray(value) ? "[]" : "{}";
  const lines = Object.entries(value).map(
    ([name, each]) => `${indent}  ${open === "{" ? `"${name}": ` : ""}${laidOut(each, `${indent}  `)}`,
  );
  return `${open}\n${lines.join(",\n")}\n${indent}${close}`;
}

// The key itself stays out of it, since commands get pasted into mails.
function curlOf(url, request, withKey) {
  const quoted = (text) => `'${text.replaceAll("'", "'\\''")}'`;
  const key = withKey ? ' \\\n  -H "Authorization: Bearer $RC_SECTIONS_API_KEY"' : "";
  return `curl -s ${quoted(url)} \\\n  -H 'Content-Type: application/json'${key} \\\n  -d ${quoted(laidOut(JSON.parse(JSON.stringify(request))))}`;
}
