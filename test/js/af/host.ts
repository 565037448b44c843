import { parseStandardScript, runStandardScript } from "../../../src/js/af/standard-script";

/** A host that records what it is told. `fields` maps full names to values. */
export function hostFor(event = {}, fields = {}) {
  const host = {
    event: { value: "", rc: true, willCommit: true, targetName: "total", ...event },
    alerts: [],
    color: undefined,
    valuesOf: (name) =>
      Object.entries(fields)
        .filter(([key]) => `${key}.`.startsWith(`${name}.`))
        .map(([, value]) => value),
    alert: (message) => host.alerts.push(message),
    setTextColor(color) {
      host.color = color;
    },
  };
  return host;
}

export function run(script, event, fields) {
  const host = hostFor(event, fields);
  runStandardScript(parseStandardScript(script), host);
  return { ...host.event, alerts: host.alerts, color: host.color };
}
