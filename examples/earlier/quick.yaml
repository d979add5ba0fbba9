# Fewer simulations, so that `npm start` is through four months in half a minute.
rates: { draws: 10000 }
book: { draws: 2000, backtestDraws: 1000, resamples: 200 }
