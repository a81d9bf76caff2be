/** Runs a study's tasks on Apache Spark, which does all the scheduling and retrying. Not a public API. */
@NullMarked
package org.huberot.spark;

import org.jspecify.annotations.NullMarked;
