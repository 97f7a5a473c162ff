"""The constituency parser, Penn trees and their heads."""
