// Tries the marks and the buttons on the optimised page for markup.ssl.
const finalText = textOf("#ir article div");

choose(rowWith("option", ". ssa"));
check("SSA construction adds phis", textOf("#ir div.added").includes("phi"));
check("SSA construction removes copies", textOf("#ir div.removed").includes("copy"));
const renumbered = rowWith("#ir article div", "return %");
check("a new number is no change", renumbered.className === "renumbered" && renumbered.title === "was return %2");
check("another operand is a change", textOf("#ir div.added").includes("mul %0, 3"));
const [added, removed] = [all("#ir div.added")[0], all("#ir div.removed")[0]];
check("the marks show", new Set([added, removed, renumbered].map(background)).size === 3);

choose(rowWith("option", ". inline"));
check("inlining removes the call", textOf("#ir div.removed").includes("call @triple"));
pointAt(rowWith("#ir div.removed", "call @triple"));
check("a removed line lights its source", all("#source .lit").length === 1 && lines[8].classList.contains("lit"));
pointAt(lines[2]);
check("a line lights what was added", textOf("#ir .lit.added").includes("mul"));
check("the light shows on a mark", background(all("#ir .lit.added")[0]) === background(lines[2]));

const busy = all("option").filter((option) => !option.textContent.endsWith("no change"));
check("some runs change nothing", busy.length < list.length);
choose(busy.at(-1));
for (const [button, options] of [["later", busy], ["earlier", [...busy.slice(0, -1).reverse(), busy.at(-1)]]]) {
    for (const option of options) {
        document.getElementById(button).click();
        check(`'${button}' goes to the nearest change`, option.selected);
    }
}
check("the final IR comes back", textOf("#ir article div") === finalText);
pointAt(lines[10]);
check("the final IR still lights", textOf("#ir .lit").includes("print"));
