/** How each Java type lives in one column: conversion, comparison, reading and binding. */
@NullMarked
package dev.thaw.internal.types;

import org.jspecify.annotations.NullMarked;
