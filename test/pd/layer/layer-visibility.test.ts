import { expect, test } from "vitest";
import { FILL_PAGE, form, image, ink, RED, WHITE } from "../../render/pages";
import { draw, errorCode } from "../../support/pdf";

const [ON, OFF] = ["5 0 R", "6 0 R"];
const MARKED = `/OC /L BDC ${FILL_PAGE} EMC`;
const VIEW_USAGE = `/AS[<</Event/View /Category[/View] /OCGs[${ON} ${OFF}]>>]`;

function layered(owner, { content = MARKED, config = `/OFF[${OFF}]`, entries = "", layers = undefined } = {}) {
  const objects = {
    5: `<</Type/OCG /Name(On) ${entries}>>`,
    6: `<</Type/OCG /Name(Off) ${entries}>>`,
    7: form(FILL_PAGE, `/OC ${owner}`),
    8: image(`/Width 1 /Height 1 /ImageMask true /OC ${owner}`, [0]),
    9: "<</Type/OCG /Name(Unlisted)>>",
    10: "[/And 10 0 R 10 0 R]",
  };
  const resources = `/Properties<</L ${owner} /On ${ON}>> /XObject<</Form 7 0 R /Image 8 0 R>>`;
  return draw(
    content,
    { resources, objects, catalog: `/OCProperties<</OCGs[${ON} ${OFF}] /D<<${config}>>>>` },
    { layers },
  );
}
const shows = (owner, setting = {}) => ink(layered(owner, setting)) > 0;

test.each([MARKED, "/Form Do", "/Image Do"])("%s follows its group", (content) => {
  expect([shows(ON, { content }), shows(OFF, { content })]).toEqual([true, false]);
});

test.each([
  [`/OCGs[${ON} ${OFF}]`, true],
  [`/OCGs ${OFF}`, false],
  [`/OCGs[${ON} ${OFF}] /P/AllOn`, false],
  [`/OCGs[${ON} null] /P/AllOn`, true],
  [`/OCGs[${ON} ${OFF}] /P/AnyOff`, true],
  [`/OCGs[${ON} ${OFF}] /P/AllOff`, false],
  ["/OCGs[]", true],
  [`/OCGs ${OFF} /VE[/And ${ON} [/Not ${OFF}]]`, true],
  [`/VE[/Or ${OFF} [/Not ${ON}]]`, false],
  ["/VE 10 0 R", true],
])("a membership dictionary with %s", (entries, expected) => expect(shows(`<</Type/OCMD ${entries}>>`)).toBe(expected));

test.each([
  ["/BaseState", ON, { config: `/BaseState/OFF /ON[${OFF}]` }, false],
  ["/ON after /BaseState", OFF, { config: `/BaseState/OFF /ON[${OFF}]` }, true],
  ["a view state of OFF", ON, { entries: "/Usage<</View<</ViewState/OFF>>>>" }, false],
  [
    "a view state that /AS applies",
    OFF,
    { config: `/OFF[${OFF}] ${VIEW_USAGE}`, entries: "/Usage<</View<</ViewState/ON>>>>" },
    true,
  ],
  ["a group for design only", OFF, { entries: "/Intent/Design" }, true],
  ["a group that is not listed", "9 0 R", { config: "/OFF[9 0 R]" }, true],
  ["the caller turns a layer on", OFF, { layers: { Off: true } }, true],
  ["the caller turns a layer off", ON, { layers: { On: false } }, false],
  [
    "a layer that is on inside one that is off",
    OFF,
    { content: `/OC /L BDC /OC /On BDC ${FILL_PAGE} EMC ${FILL_PAGE} EMC` },
    false,
  ],
])("%s", (_, owner, setting, expected) => expect(shows(owner, setting)).toBe(expected));

test("hidden content still changes the state", () => {
  const page = layered(OFF, { content: `/OC /L BDC 1 0 0 rg 0 0 50 50 re W n EMC ${FILL_PAGE}` });
  expect([page.at(20, 20), page.at(80, 80)]).toEqual([RED, WHITE]);
});

test("an unknown layer is refused, with the names that there are", () => {
  expect(() => layered(ON, { layers: { Other: true } })).toThrow('"On", "Off"');
  expect(errorCode(() => layered(ON, { layers: null }))).toBe("invalid-argument");
});
