// What the probes share. Each runs at the end of a page, and the verdict is left in the title.
const all = (selector) => [...document.querySelectorAll(selector)];
const textOf = (selector) => all(selector).map((element) => element.textContent).join("\n");
const rowWith = (selector, text) => all(selector).find((row) => row.textContent.includes(text));
const pointAt = (element) => element.dispatchEvent(new MouseEvent("mouseover", {bubbles: true}));
const press = (key) => document.activeElement.dispatchEvent(new KeyboardEvent("keydown", {key, bubbles: true}));
const background = (element) => getComputedStyle(element).backgroundColor;
const lines = all("#source div");
const list = document.getElementById("pass");

function choose(option) {
    list.selectedIndex = option.index;
    list.dispatchEvent(new Event("change"));
}

const failures = new Set();
const check = (name, holds) => holds || failures.add(name);
window.addEventListener("error", (event) => {
    failures.add(event.message);
    giveVerdict();
});

function giveVerdict() {
    document.title = failures.size === 0 ? "passed" : "failed: " + [...failures].join("; ");
}
