// Ticks every second. It is a worker, because a browser slows the timers of a hidden tab to one a minute.

setInterval(() => postMessage(null), 1000);
