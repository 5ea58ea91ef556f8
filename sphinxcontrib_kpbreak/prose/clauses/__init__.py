"""Break a sentence at its joints: word classes, the table of rules, and the paragraph."""
