// Runs at the end of the page for markup.ssl, and leaves its verdict in the title.
{
    const all = (selector) => [...document.querySelectorAll(selector)];
    const textOf = (selector) => all(selector).map((element) => element.textContent).join("\n");
    const pointAt = (element) => element.dispatchEvent(new MouseEvent("mouseover", {bubbles: true}));
    const background = (element) => getComputedStyle(element).backgroundColor;
    const lines = all("#source div");
    const heatOf = (line) => parseFloat(line.querySelector(".heat")?.textContent) || 0;
    const failures = [];
    const check = (name, holds) => holds || failures.push(name);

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
    document.title = failures.length === 0 ? "passed" : "failed: " + failures.join("; ");
}
