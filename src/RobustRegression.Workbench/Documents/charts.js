// Turns each figure's static picture into a live chart. A figure is drawn once it has a size, so folded ones wait.
(function () {
  if (window.robustRegressionCharts) return;
  window.robustRegressionCharts = true;

  function draw(figure) {
    var source = figure.querySelector('script[type="application/json"]');
    if (!source || !figure.clientWidth) return;
    var plot = figure.querySelector('.rr-plot');
    if (!plot) {
      plot = figure.appendChild(document.createElement('div'));
      plot.className = 'rr-plot';
    }

    var chart = JSON.parse(source.textContent);
    var layout = chart.layout || {};
    layout.font = Object.assign(layout.font || {}, { color: getComputedStyle(figure).color });
    layout.paper_bgcolor = layout.plot_bgcolor = 'rgba(0,0,0,0)';
    layout.modebar = { bgcolor: 'rgba(0,0,0,0)', color: '#808488', activecolor: '#1B80C4' };
    layout.width = figure.clientWidth;
    layout.height = figure.clientHeight;
    var config = { displaylogo: false, typesetMath: false, modeBarButtons: [['toImage', 'resetScale2d']] };
    plotly.newPlot(plot, chart.data, layout, config).then(function () { figure.classList.add('rr-drawn'); });
  }

  var plotly = window.Plotly;
  var watched = new WeakSet();
  var sizes = new ResizeObserver(function (entries) {
    requestAnimationFrame(function () { entries.forEach(function (entry) { draw(entry.target); }); });
  });

  function watchNewFigures() {
    document.querySelectorAll('.rr-figure').forEach(function (figure) {
      if (!watched.has(figure)) {
        watched.add(figure);
        sizes.observe(figure);
      }
    });
  }

  // Outputs carry no script of their own, so they work whether they come before or after this one.
  var pending = false;
  new MutationObserver(function () {
    if (pending) return;
    pending = true;
    requestAnimationFrame(function () { pending = false; watchNewFigures(); });
  }).observe(document.documentElement, { childList: true, subtree: true });

  matchMedia('(prefers-color-scheme: dark)').addEventListener('change', function () {
    document.querySelectorAll('.rr-drawn').forEach(draw);
  });
  watchNewFigures();
})();
