/** stations.yaml and the files that it names. */
@NullMarked
package io.fadecast.config;

import org.jspecify.annotations.NullMarked;
