/** Maximum-likelihood fits of the ARIMA/GARCH model to measured series. */
@NullMarked
package io.fadecast.estimation;

import org.jspecify.annotations.NullMarked;
