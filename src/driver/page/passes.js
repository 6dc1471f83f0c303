// Fills the IR pane for the chosen pass, by replaying the edits that pass_choice.hpp describes.
"use strict";
{
    const steps = JSON.parse(document.getElementById("steps").textContent);
    const choice = document.getElementById("pass");
    const legend = document.getElementById("legend");
    const pane = document.querySelector("#ir article");
    const finalRows = [...pane.childNodes];
    const isIdle = (index) => choice.options[index]?.classList.contains("idle");

    /// The lines after the edits, with the removed ones still in their places.
    function applyEdits(before, edits) {
        const lines = [];
        let next = 0;
        for (const edit of edits) {
            if (typeof edit === "number") {
                for (const {text, key} of before.slice(next, next + Math.abs(edit))) {
                    lines.push({text, key, mark: edit < 0 ? "removed" : ""});
                }
                next += Math.abs(edit);
            } else {
                const [sign, text, key] = edit;
                const mark = {"+": "added", "~": "renumbered", "=": ""}[sign];
                lines.push({text, key, mark, oldText: sign === "+" ? "" : before[next++].text});
            }
        }
        return lines;
    }

    function linesAt(index) {
        let lines = [];
        for (const edits of steps.slice(0, index + 1)) {
            lines = applyEdits(lines.filter((line) => line.mark !== "removed"), edits);
        }
        return index === 0 ? lines.map(({text, key}) => ({text, key, mark: ""})) : lines;
    }

    function elementOf(tag, className, textContent) {
        return Object.assign(document.createElement(tag), {className, textContent});
    }

    function rowOf({text, key, mark, oldText}) {
        const row = elementOf("div", mark, text);
        row.classList.toggle("function", text.startsWith("func "));
        if (key) {
            row.dataset.lines = key;
        }
        if (mark === "renumbered") {
            row.title = "was " + oldText.trim();
        }
        return row;
    }

    function explanationOf(index) {
        if (steps.length === 0) {
            return ["The final IR."];
        }
        if (index === steps.length) {
            const ranNoPass = steps.length === 1 && !document.getElementById("limit");
            return [ranNoPass ? "No pass runs at -O0." : "The final IR. Choose a pass to see what it changed."];
        }
        if (index === 0) {
            return ["The program's own functions, as made from the AST."];
        }
        if (isIdle(index)) {
            return ["This run changed none of the program's own functions."];
        }
        return ["added", "removed", "renumbered"].map((mark) => elementOf("span", mark, mark));
    }

    function show() {
        const index = choice.selectedIndex;
        const rows = document.createDocumentFragment();
        (index < steps.length ? linesAt(index).map(rowOf) : finalRows).forEach((row) => rows.append(row));
        pane.replaceChildren(rows);
        pane.querySelector(".cursor")?.classList.remove("cursor");
        legend.replaceChildren(...explanationOf(index));
        findLinkedElements();

        // The view stays put while it has a change in it, so that one loop can be followed from pass to pass.
        const frame = pane.getBoundingClientRect();
        const changes = [...pane.querySelectorAll(".added, .removed")];
        const tops = changes.map((row) => row.getBoundingClientRect().top);
        if (!tops.some((top) => top >= frame.top && top < frame.bottom - 10)) {
            centre(changes[0]);
        }
    }

    /// It wraps round, so that the first step follows the final IR with which the page opens.
    function goToChange(direction) {
        let index = choice.selectedIndex;
        do {
            index = (index + direction + choice.length) % choice.length;
        } while (isIdle(index));
        choice.selectedIndex = index;
        show();
    }

    choice.addEventListener("change", show);
    document.getElementById("earlier").addEventListener("click", () => goToChange(-1));
    document.getElementById("later").addEventListener("click", () => goToChange(1));
    legend.replaceChildren(...explanationOf(choice.selectedIndex));
}
