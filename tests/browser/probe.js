// Tries the panes of the page for markup.ssl, at -O0 and with --run.
const heatOf = (line) => parseFloat(line.querySelector(".heat")?.textContent) || 0;

check("text stays text", !window.escaped && all("img, b").length === 0 &&
      textOf("#source").includes('true<' + '/script> &amp; <img src="x">') &&
      textOf("#source").includes("<b>bold</b>"));
check("nothing is fetched", all("[src], [href]").length === 0 &&
      performance.getEntriesByType("resource").length === 0);

pointAt(lines[2]);
check("a line lights its IR", textOf("#ir .lit").includes("mul") && !textOf("#ir .lit").includes("div"));
check("a line lights its assembly", textOf("#assembly .lit").includes("MUL") &&
      !textOf("#assembly .lit").includes("CALL"));
check("a line lights its block", all("#graphs .lit").length === 1);
check("the light shows", background(lines[2]) !== background(lines[3]));

pointAt(all("#assembly div").find((row) => row.textContent.includes("CALL triple")));
check("assembly lights its line", all("#source .lit").length === 1 && lines[8].classList.contains("lit"));

const graphs = all("#graphs svg").filter((graph) => graph.querySelector("rect"));
check("each function is drawn", graphs.length === all("#ir h3").length &&
      graphs.every((graph) => graph.getBoundingClientRect().height > 20));
check("the loop's branch is drawn", all("path.taken").length > 0 && all("path.otherwise").length > 0);
check("the division is hottest", heatOf(lines[8]) > 50 && heatOf(lines[2]) > 0 && heatOf(lines[0]) === 0);

pointAt(lines[2]);
check("a line lights its AST", textOf("#ast .lit").includes("return (* n 3)") && !textOf("#ast .lit").includes("sum"));
pointAt(rowWith("#ast div", "call triple"));
check("the AST lights its line", all("#source .lit").length === 1 && lines[8].classList.contains("lit"));

document.querySelector("#source article").focus();
["ArrowDown", "ArrowDown", "ArrowDown", "ArrowDown", "ArrowUp"].forEach(press);
check("the arrow keys light a line", lines[2].classList.contains("lit") && textOf("#ir .lit").includes("mul"));
const assemblyPane = document.querySelector("#assembly article");
assemblyPane.style.cssText = "flex: none; height: 40px";
press("Enter");
const offset = all("#assembly .lit")[0].getBoundingClientRect().top - assemblyPane.getBoundingClientRect().top;
check("Enter brings the counterparts into view", assemblyPane.scrollTop > 0 && offset >= 0 && offset < 40);

check("-O0 has no passes", textOf("option") === "lower\nall passes" && textOf("#legend").includes("-O0"));
choose(list.options[0]);
check("lowering is shown unmarked", textOf("#ir .lit").includes("mul") && all("#ir div.added").length === 0);
