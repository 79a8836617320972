// The cascade in a report. Where there are several, a button or a click on its seed chooses one.

/** `cascades` is from page.py. `overview` is the drawing of the whole finding. */
function showCascades(cascades, scene, height, overview) {
  const drawing = new Drawing(scene);
  const buttons = [...document.querySelectorAll("#cascade-choices button")];
  const stories = [...document.querySelectorAll(".cascade-story")];
  const show = (chosen) => {
    drawing.show(document.getElementById("cascade"), cascades[chosen].paint, height);
    drawing.root.style.height = `${height}px`;
    buttons.forEach((button, at) => button.setAttribute("aria-pressed", at === chosen));
    stories.forEach((story, at) => (story.hidden = at !== chosen));
  };
  buttons.forEach((button, at) => (button.onclick = () => show(at)));
  if (buttons.length) {
    overview.onPick = (name) => {
      const chosen = cascades.findIndex((cascade) => cascade.name === name);
      if (chosen < 0) return;
      show(chosen);
      drawing.root.scrollIntoView({ block: "center" });
    };
  }
  show(0);
  drawing.player.rest(drawing.player.last);
  return drawing;
}
