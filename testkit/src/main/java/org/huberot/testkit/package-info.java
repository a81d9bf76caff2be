/**
 * Contract tests for plugins, on JUnit 5. Extend the class for your kind of plugin and override its one abstract method.
 */
@NullMarked
package org.huberot.testkit;

import org.jspecify.annotations.NullMarked;
