"use strict";

const keysOf = (element) => element?.dataset.lines.split(" ") ?? [];
const elementsByKey = new Map();
for (const element of document.querySelectorAll("[data-lines]")) {
    for (const key of keysOf(element)) {
        if (!elementsByKey.has(key)) {
            elementsByKey.set(key, []);
        }
        elementsByKey.get(key).push(element);
    }
}

let lit = [];

document.addEventListener("mouseover", (event) => {
    lit.forEach((element) => element.classList.remove("lit"));
    lit = keysOf(event.target.closest("[data-lines]")).flatMap((key) => elementsByKey.get(key));
    lit.forEach((element) => element.classList.add("lit"));
});

document.addEventListener("click", (event) => {
    for (const section of document.querySelectorAll("section")) {
        if (!section.contains(event.target)) {
            section.querySelector(".lit")?.scrollIntoView({block: "center", inline: "start"});
        }
    }
});
