import * as F from "planwire/functions";
import { failures, overTexts } from "../../support/texts.js";
import { knownGap, queries } from "../harness.js";

const DOCUMENTS = [
  ...["", "<r/>", "<r><v>3</v><v> 4.5 </v><w>five</w></r>", '<r z="1" id="a\nb"><v id="c">é😀</v><v/></r>'],
  '<?xml version="1.0"?>\n<!DOCTYPE r><!-- note --><r>a<![CDATA[<b>]]>&amp;&#67;<v>\r\n</v><?do it?></r>\n',
  '<r xmlns="urn:a" xmlns:p="urn:p"><p:v p:id="1">2</p:v><q:v>3</q:v></r>',
];
const NUMBERS = ["7", "-7.9", ".5", "+1", "1e3", "0x10", "", "x", "70000", "3000000000", "-99999999999999999999"];
const paths = (name, ...texts) => texts.map((path) => `${name}(x, '${path}')`);

export default {
  nodes: overTexts(
    DOCUMENTS,
    ...paths("xpath", "r/v", "//text()", "//@*", "/node()", "r/node()", "//w/text() | //@id", ""),
  ),
  "string values": overTexts(
    DOCUMENTS,
    ...paths(
      "xpath_string",
      "/",
      "r/v",
      "r/v[last()]",
      "r/p:v",
      '//v[@id="c"]',
      "name(r/*)",
      "count(r/v) div 3",
      "1 < 2",
    ),
  ),
  booleans: overTexts(DOCUMENTS, ...paths("xpath_boolean", "r/w", "r/v > 4", "string(r)", "count(r/v)")),
  numbers: overTexts(
    NUMBERS.map((text) => `<v>${text}</v>`),
    ...["short", "int", "long", "float", "double", "number"].map((type) => `xpath_${type}(x, 'v')`),
    "xpath_long(x, 'v div 0')",
  ),
  "the client's functions": (spark) =>
    spark
      .sql("SELECT '<r><v>1</v><v>2</v></r>' AS doc")
      .select(F.xpath("doc", "//v/text()"), F.xpath_int("doc", "sum(//v)")),
  "an entity of the document's own": knownGap("entities that a DTD declares are refused", (spark) =>
    spark.sql(`SELECT xpath_string('<!DOCTYPE r [<!ENTITY e "text">]><r>&e;</r>', 'r') AS s`),
  ),
  ...queries(["SELECT xpath('<r/>', NULL), xpath_int(NULL, 'r')", "SELECT xpath('<r/>', p) FROM VALUES ('r') AS t(p)"]),
  ...failures([
    ...["<r>", "<r></s>", "text", "<r/><r/>", "<r>&nbsp;</r>", "<r a=1/>"].map((xml) => `SELECT xpath('${xml}', 'r')`),
    ...["r[", "count(r)", "nothing()"].map((path) => `SELECT xpath('<r/>', '${path}')`),
  ]),
  ...queries([
    "SELECT xpath_int(1, 'r')",
    "SELECT xpath_string('<r/>', 1)",
    "SELECT xpath_string(x, 'r[') FROM VALUES (''), (NULL) t(x)",
  ]),
};
