const charts = [];

// Draws a chart once the page is laid out, so that the text can be read at once and each chart knows its width.
function draw(id, figure) {
  const place = document.getElementById(id);
  if (!window.Plotly) {
    place.className = "quiet";
    place.textContent = "This chart needs the script file that was written with this page. Keep the whole folder together.";
    return;
  }
  const layout = {
    margin: { l: 10, r: 10, t: 10, b: 10 },
    legend: { orientation: "h", x: 0, y: 1.02, yanchor: "bottom", traceorder: "normal" },
    // On a touch screen a drag must scroll the page, not zoom the chart.
    dragmode: matchMedia("(pointer: coarse)").matches ? false : "zoom",
    ...figure.layout,
  };
  for (const axis of [layout.xaxis, layout.yaxis])
    Object.assign(axis, { automargin: true, zeroline: false, separatethousands: true, gridcolor: "#eceff2" });
  charts.push({ place, data: figure.data, layout });
}

function fit(chart) {
  const size = { width: chart.place.clientWidth, height: chart.place.clientHeight };
  if (chart.width === size.width) return;
  chart.width = size.width;
  const font = { family: "system-ui, sans-serif", color: "#1b1f23", size: size.width < 260 ? 10 : 12 };
  Plotly.newPlot(chart.place, chart.data, { font, ...chart.layout, ...size }, { displayModeBar: false, showTips: false });
}

async function fitAll() {
  for (const chart of charts) {
    fit(chart);
    await new Promise(resume => setTimeout(resume));
  }
  document.documentElement.dataset.drawn = "all";
}

// A browser does not redraw charts for paper, so the page takes the paper's width first.
function usePaper(on) {
  document.documentElement.classList.toggle("paper", on);
  charts.forEach(fit);
}

addEventListener("DOMContentLoaded", () => {
  addEventListener("resize", fitAll);
  fitAll();
});
addEventListener("beforeprint", () => usePaper(true));
addEventListener("afterprint", () => usePaper(false));
