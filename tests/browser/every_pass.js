// Holds each step of any page to what --print-after printed, and tries the layout at the window's size.
const listings = printedPasses.split(/^; after /m).slice(1);
const nameOf = (heading) => heading.slice(0, heading.indexOf("("));
const withoutNumbers = (text) => text.replace(/\d+/g, "");

check("every run is listed", listings.length > 1 && list.length === listings.length + 1);
const ownFunctions = textOf("#ir article > h3");
let before = [];
listings.forEach((listing, index) => {
    const option = list.options[index];
    choose(option);
    check("the runs are in order", option.text.replace(/^\d+\. |:.*/g, "") === listing.split("\n", 1)[0]);

    const names = new Set(all("#ir .function:not(.removed)").map((row) => nameOf(row.textContent)));
    const printed = [...listing.matchAll(/^(func .*) \{(\n[^]*?)\n\}$/gm)].filter((each) => names.has(nameOf(each[1])));
    const shown = all("#ir article div:not(.removed)").map((row) => row.textContent);
    check("a step shows the IR after it",
          shown.length > 0 && shown.join("\n") === printed.map((each) => each[1] + each[2]).join("\n"));

    if (index > 0) {
        const old = all("#ir article div:not(.added)");
        check("the marks lead back to the step before", old.length === before.length && old.every((row, at) =>
            row.title ? row.title === "was " + before[at].trim() &&
                        withoutNumbers(row.textContent) === withoutNumbers(before[at])
                      : row.textContent === before[at]));
        check("the list says which runs changed nothing",
              option.text.endsWith("no change") === (shown.join("\n") === before.join("\n")));
        const [added, removed] = [all("#ir div.added").length, all("#ir div.removed").length];
        check("the list counts the marks", added + removed === 0 || option.text.endsWith(`+${added} \u2212${removed}`));
    }
    before = shown;

    pointAt(all("#ir article [data-lines]").at(-1));
    check("a step's line lights its source", all("#source .lit").length === 1);
});

check("the last step has the program's own functions, and no others", ownFunctions ===
      all("#ir .function:not(.removed)").map((row) => nameOf(row.textContent).replace("func @", "")).join("\n"));

pointAt(all("#ast [data-lines]").at(-1));
check("the AST lights its source", all("#source .lit").length > 0);
check("the page needs no scrolling sideways", document.documentElement.scrollWidth <= window.innerWidth);
check("each pane has room", all("article").every((pane) => pane.clientWidth > 180 && pane.clientHeight > 150));
