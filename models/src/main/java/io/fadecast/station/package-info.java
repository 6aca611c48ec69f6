/** What stations.yaml says about a station and its links. */
@NullMarked
package io.fadecast.station;

import org.jspecify.annotations.NullMarked;
