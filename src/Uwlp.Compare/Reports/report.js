
// Sorts a table by the heading that was clicked. Cells that hold no number go last, whichever way it sorts.
const names = new Intl.Collator("en", { numeric: true });
const figure = (text) => (text.startsWith("<") ? parseFloat(text.slice(1)) / 2 : parseFloat(text.replaceAll(",", "")));
for (const heading of document.querySelectorAll("th")) {
  heading.addEventListener("click", () => {
    const body = heading.closest("table").tBodies[0];
    const sign = heading.getAttribute("aria-sort") === "ascending" ? -1 : 1;
    for (const other of heading.parentNode.children) other.removeAttribute("aria-sort");
    heading.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
    const rows = [...body.rows].map((row) => ({ row, text: row.cells[heading.cellIndex].textContent }));
    rows.sort((a, b) => {
      if (heading.classList.contains("text")) return sign * names.compare(a.text, b.text);
      const [x, y] = [figure(a.text), figure(b.text)];
      return isNaN(x) || isNaN(y) ? isNaN(x) - isNaN(y) : sign * (x - y);
    });
    body.append(...rows.map(({ row }) => row));
  });
}
