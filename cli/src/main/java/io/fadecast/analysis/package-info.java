/** The job's stages run over files, and the tables that they give. */
@NullMarked
package io.fadecast.analysis;

import org.jspecify.annotations.NullMarked;
