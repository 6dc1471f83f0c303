// Lights whatever comes from the same source lines as the row under the pointer or the keyboard's cursor.
"use strict";

const keysOf = (element) => element?.dataset.lines?.split(" ") ?? [];
const elementsByKey = new Map();
let litKeys = [];
let lit = [];

function light(keys) {
    lit.forEach((element) => element.classList.remove("lit"));
    litKeys = keys;
    lit = keys.flatMap((key) => elementsByKey.get(key) ?? []);
    lit.forEach((element) => element.classList.add("lit"));
}

/// Has to be called whenever rows come or go.
function findLinkedElements() {
    elementsByKey.clear();
    for (const element of document.querySelectorAll("[data-lines]")) {
        for (const key of keysOf(element)) {
            if (!elementsByKey.has(key)) {
                elementsByKey.set(key, []);
            }
            elementsByKey.get(key).push(element);
        }
    }
    light(litKeys);
}

/// Scrolls only the pane. In a narrow window scrollIntoView would also move the page away from under the reader.
function centre(element) {
    const pane = element?.closest("article");
    if (pane) {
        const box = element.getBoundingClientRect();
        pane.scrollTop += box.top - pane.getBoundingClientRect().top - (pane.clientHeight - box.height) / 2;
        const left = box.left - pane.getBoundingClientRect().left - (pane.clientWidth - box.width) / 2;
        pane.scrollLeft = element instanceof SVGElement ? pane.scrollLeft + left : 0;
    }
}

function revealCounterparts(origin) {
    for (const pane of document.querySelectorAll("article")) {
        if (!pane.contains(origin)) {
            centre(pane.querySelector(".lit"));
        }
    }
}

function putCursorOn(element) {
    element.closest("article").querySelector(".cursor")?.classList.remove("cursor");
    element.classList.add("cursor");
    light(keysOf(element));
}

/// Moves among the rows that have a source line. If the cursor is out of sight, it starts at the first one in sight.
function moveCursor(pane, distance) {
    const frame = pane.getBoundingClientRect();
    const isInSight = (element) => {
        const box = element.getBoundingClientRect();
        return box.bottom > frame.top && box.top < frame.bottom;
    };
    const rows = [...pane.querySelectorAll("[data-lines]")].filter((row) => !row.closest("details:not([open])"));
    const current = rows.findIndex((row) => row.classList.contains("cursor") && isInSight(row));
    const next = current >= 0 ? rows[current + distance] : rows.find(isInSight);
    if (next) {
        putCursorOn(next);
        const left = pane.scrollLeft;
        next.scrollIntoView({block: "nearest"});
        pane.scrollLeft = left;
    }
    return next !== undefined;
}

document.addEventListener("mouseover", (event) => light(keysOf(event.target.closest("[data-lines]"))));

document.addEventListener("click", (event) => {
    const element = event.target.closest("[data-lines]");
    if (element) {
        putCursorOn(element);
        revealCounterparts(element);
    }
});

document.addEventListener("keydown", (event) => {
    if (!event.target.matches("article")) {
        return;
    }
    const distance = {ArrowUp: -1, ArrowDown: 1}[event.key];
    if (distance && moveCursor(event.target, distance)) {
        event.preventDefault();
    } else if (event.key === "Enter") {
        light(keysOf(event.target.querySelector(".cursor")));
        revealCounterparts(event.target);
    }
});

findLinkedElements();
