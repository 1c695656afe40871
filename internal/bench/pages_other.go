//go:build !linux

package main

func keepFreedPages() error { return nil }
