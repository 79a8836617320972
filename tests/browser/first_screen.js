// What a newcomer meets without scrolling. Words count the sidebar and the navigation, but not
// tables, charts or drawings. Controls leave out the sidebar, the navigation and the top buttons.

() => {
  const NO_WORDS = `[data-testid=stDataFrame], [data-testid=stPlotlyChart], .ilp-drawing, table,
    [data-testid=stIconMaterial], [role=img], style, [data-testid=stSkipToContent]`;
  const NO_CONTROLS = `[data-testid=stSidebar], [data-testid=stHeader], .st-key-navigation`;
  const CONTROLS = `a[href], button, input, select, textarea, summary,
    [role=button], [role=tab], [role=slider]`;

  const isShown = (element, { top, bottom, width, height }) =>
    element.checkVisibility({ opacityProperty: true, visibilityProperty: true }) &&
    Math.min(width, height) > 1 &&
    bottom > 0 &&
    top < innerHeight;

  const words = [];
  const texts = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
  while (texts.nextNode()) {
    const { currentNode: text } = texts;
    const range = new Range();
    range.selectNode(text);
    if (text.parentElement.closest(NO_WORDS)) continue;
    if (!isShown(text.parentElement, range.getBoundingClientRect())) continue;
    words.push(...text.data.split(/\s+/).filter((word) => /[\p{L}\p{N}]/u.test(word)));
  }
  const controls = [...document.querySelectorAll(CONTROLS)]
    .filter((it) => !it.closest(NO_CONTROLS) && isShown(it, it.getBoundingClientRect()))
    .map((it) => it.ariaLabel ?? it.textContent);
  return [words, controls];
};
