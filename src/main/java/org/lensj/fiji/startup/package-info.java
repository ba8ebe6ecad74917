/**
 * Internal: the classes that ImageJ and Fiji load first. They are compiled for Java 8, so that they
 * can say when Java is too old for the rest.
 */
package org.lensj.fiji.startup;
