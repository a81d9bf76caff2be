"use strict";
const tip = document.getElementById("tip");
const REACH = 8; // in a figure's own points
const SAME_PLACE = 0.3;

for (const slider of document.querySelectorAll(".slider")) {
  const input = slider.querySelector("input");
  const frames = slider.querySelectorAll(".frame");
  input.addEventListener("input", () => {
    frames.forEach((frame, index) => { frame.hidden = index !== input.valueAsNumber; });
    slider.querySelector("output").value = frames[input.valueAsNumber].dataset.label;
  });
}

for (const key of document.querySelectorAll("[data-key]")) {
  const toggle = () => {
    const hide = key.getAttribute("aria-pressed") === "true";
    key.setAttribute("aria-pressed", String(!hide));
    for (const marks of key.ownerSVGElement.querySelectorAll(`[data-series="${key.dataset.key}"]`)) {
      marks.classList.toggle("off", hide);
    }
  };
  key.addEventListener("click", toggle);
  key.addEventListener("keydown", (event) => {
    if (event.key === "Enter" || event.key === " ") {
      event.preventDefault();
      toggle();
    }
  });
}

// The marks nearest to a point; several if they coincide.
function marksAt(svg, point) {
  const near = [];
  for (const marks of svg.querySelectorAll("[data-tips]:not(.off)")) {
    marks.tips ??= marks.dataset.tips.split("\t").filter(Boolean).map((text) => text.split("\n"));
    for (const [x, y, name, across, up] of marks.tips) {
      const distance = Math.hypot(x - point.x, y - point.y);
      if (distance < REACH) near.push({ distance, name, across, up });
    }
  }
  near.sort((first, second) => first.distance - second.distance);
  const titled = (title, value) => (title ? `${title}: ${value}` : value);
  return near.filter((each) => each.distance < near[0].distance + SAME_PLACE).slice(0, 4)
    .map((each) => [each.name, titled(svg.dataset.x, each.across), titled(svg.dataset.y, each.up)].filter(Boolean).join("\n"))
    .join("\n\n");
}

// An image's red channel is its mass, in 255 steps.
async function pixelAt(image, point) {
  image.pixels ??= (async () => {
    const picture = new Image();
    picture.src = image.getAttribute("href");
    await picture.decode();
    const canvas = new OffscreenCanvas(picture.width, picture.height).getContext("2d");
    canvas.drawImage(picture, 0, 0);
    return canvas.getImageData(0, 0, picture.width, picture.height);
  })();
  const { data, width, height } = await image.pixels;
  const box = image.getBBox();
  const cell = (share, count) => Math.max(0, Math.min(count - 1, Math.floor(share * count)));
  const column = cell((point.x - box.x) / box.width, width);
  const row = cell((point.y - box.y) / box.height, height);
  const mass = (data[4 * (row * width + column)] / 255) * image.dataset.brightest;
  return `row ${row}, column ${column}\nmass: about ${Number(mass.toPrecision(2))}`;
}

for (const svg of document.querySelectorAll("svg[data-x]")) {
  const show = async (event) => {
    const point = new DOMPoint(event.clientX, event.clientY).matrixTransform(svg.getScreenCTM().inverse());
    tip.textContent = event.target.matches("image") ? await pixelAt(event.target, point) : marksAt(svg, point);
    tip.hidden = !tip.textContent;
    tip.style.left = `${Math.max(0, Math.min(event.clientX + 12, document.documentElement.clientWidth - tip.offsetWidth))}px`;
    tip.style.top = `${Math.max(0, Math.min(event.clientY + 12, innerHeight - tip.offsetHeight))}px`;
  };
  svg.addEventListener("pointermove", show);
  svg.addEventListener("pointerdown", show);
  svg.addEventListener("mouseleave", () => { tip.hidden = true; });
}
// A touch that turns into scrolling.
addEventListener("pointercancel", () => { tip.hidden = true; });
