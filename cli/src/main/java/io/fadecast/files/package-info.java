/** Users' text files as they really are, and the files that commands write. */
@NullMarked
package io.fadecast.files;

import org.jspecify.annotations.NullMarked;
