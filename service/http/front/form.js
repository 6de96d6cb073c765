// The form. Each control edits one field of the request in place, and bears that field's JSON pointer as its name.

const UNITS = { mm: "mm", kn: "kN", knm: "kNm", percent: "%", days: "days" };
const SYMBOLS = {
  n: "N", my: "My", mz: "Mz", vy: "Vy", vz: "Vz", t: "T", y: "y", z: "z", id: "Name", diameter: "Ø",
  my_max: "Peak My", my_other_end: "Other end", effective_length_y: "l₀ about y", effective_length_z: "l₀ about z",
  coefficient: "Creep φ", effective_creep_ratio: "φ effective", relative_humidity: "Humidity", age_at_loading: "Loaded at",
};
const CHOICES = {
  face: ["bottom", "top"],
  combination: ["ultimate", "accidental", "seismic", "characteristic", "frequent", "quasi_permanent"],
  system: ["simply_supported", "end_span", "interior_span", "flat_slab", "cantilever"],
  method: ["nominal_curvature", "nominal_stiffness"],
};
const EXPOSURES = ["X0", "XC1", "XC2", "XC3", "XC4", "XD1", "XD2", "XD3", "XS1", "XS2", "XS3"];
const FORCES = ["n_kn", "my_knm", "mz_knm", "vy_kn", "vz_kn", "t_knm"];
const BAR_NAMES = { row: "Row", side: "Each side", ring: "Ring", bar: "Bar" };

function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

const inWords = (name) => name.replaceAll("_", " ");

function caption(name) {
  const [, stem, unit] = name.match(/^(.*?)(?:_(mm|kn|knm|percent|days))?$/);
  const words = SYMBOLS[stem] ?? stem[0].toUpperCase() + inWords(stem.slice(1));
  return unit ? `${words}, ${UNITS[unit]}` : words;
}

// What is no number goes to the service as text, to be refused there. It must never count as an empty field, which is 0.
function numberOrText(text) {
  const plain = text.replace("−", "-");
  return /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d{1,2})?$/i.test(plain) ? Number(plain) : text;
}

function control(holder, pointer, name, { label = caption(name), choices = CHOICES[name], isText = false } = {}) {
  const input = choices
    ? element("select", {}, ...choices.map((choice) => new Option(inWords(choice), choice)))
    : element("input", { spellcheck: false, placeholder: FORCES.includes(name) ? "0" : "" });
  input.name = `${pointer}/${name}`;
  input.value = holder[name] ?? choices?.[0] ?? "";
  input.addEventListener("input", () => {
    const text = input.value.trim();
    // An empty field is left out of the JSON, but keeps its place in the form.
    if (text === "") holder[name] = undefined;
    else holder[name] = choices || isText ? text : numberOrText(text);
  });
  return element("label", { className: ["system", "method"].includes(name) ? "wide" : "" }, label, input);
}

function controls(holder, pointer) {
  return Object.keys(holder).filter((name) => name !== "type").map((name) => control(holder, pointer, name));
}

const line = (...children) => element("div", { className: "line" }, ...children);
const group = (title, ...children) => element("fieldset", {}, element("legend", {}, title), ...children);

// A list's lines, each with a button that removes it, and a button that adds one.
function editable(items, noun, lineOf, fresh, redraw) {
  const button = (text, className, change) =>
    element("button", { type: "button", className, onclick: () => { change(); redraw(); } }, text);
  const lines = items.map((item, i) => {
    const made = lineOf(item, i);
    const remove = button("Remove", "remove", () => items.splice(i, 1));
    remove.ariaLabel = `Remove ${noun} ${i + 1}`;
    made.append(remove);
    return made;
  });
  return [...lines, button(`Add a ${noun}`, "add", () => items.push(fresh()))];
}

function barLine(item, i) {
  const made = line(...controls(item, `/section/reinforcement/${i}`));
  made.firstChild.firstChild.data = `${BAR_NAMES[item.type]}: ${made.firstChild.firstChild.data.toLowerCase()}`;
  return made;
}

function loadLine(load, i) {
  const pointer = `/loads/${i}`;
  const heads = [control(load, pointer, "id", { isText: true }), control(load, pointer, "combination")];
  heads[0].className = "name";
  heads[1].className = "combination";
  const others = Object.keys(load).filter((name) => !["id", "combination", ...FORCES].includes(name));
  const forces = [...FORCES, ...others].map((name) => control(load, pointer, name));
  for (const other of forces.slice(FORCES.length)) other.className = "wide";
  return element("div", { className: "line load" }, ...heads, ...forces);
}

function formOf(request, redraw) {
  const { section, loads } = request;
  const newBars = () =>
    section.shape.type === "circle"
      ? { type: "bar", y_mm: 0, z_mm: 0, diameter_mm: 20 }
      : { type: "row", face: "bottom", count: 2, diameter_mm: 16 };
  const optional = { links: "Links", horizontal_bars: "Horizontal bars", span: "Span", slenderness: "Slenderness", creep: "Creep" };
  const given = (...names) =>
    names.filter((name) => request[name]).map((name) => group(optional[name], line(...controls(request[name], `/${name}`))));
  return [
    group(
      "Section",
      line(...controls(section.shape, "/section/shape")),
      line(
        control(section.concrete, "/section/concrete", "grade", { label: "Concrete", isText: true }),
        control(section.steel, "/section/steel", "grade", { label: "Steel", isText: true }),
        control(section, "/section", "cover_mm"),
        control(request.durability.exposure, "/durability/exposure", "0", { label: "Exposure", choices: EXPOSURES }),
      ),
    ),
    group("Bars", ...editable(section.reinforcement, section.shape.type === "circle" ? "bar" : "row", barLine, newBars, redraw)),
    ...given("links", "horizontal_bars"),
    group(
      "Forces",
      element("p", { className: "hint" }, "Tension is positive. Positive My compresses the top, and positive Mz the right."),
      ...editable(loads, "load", loadLine, () => ({ id: `load ${loads.length + 1}` }), redraw),
    ),
    ...given("span", "slenderness", "creep"),
  ];
}
