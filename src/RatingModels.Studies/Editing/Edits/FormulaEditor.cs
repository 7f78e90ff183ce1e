namespace RatingModels.Studies;

/// <summary>Changes the text of a formula, and leaves the rest of it as it was spelt.</summary>
internal static class FormulaEditor
{
    /// <summary>Rewrites each call or column of some terms for which <paramref name="respell"/> gives text.</summary>
    public static string Replace(string terms, Func<Variable[], string?> respell, int start = 0) =>
        Enumerable.Reverse(Scan(terms, start).Calls).Aggregate(terms, (text, call) =>
            respell(call.Variables) is { } other && other != call.Variables[0].Call ? text[..call.Start] + other + text[call.End..] : text);

    public static Formula Replace(this Formula formula, Func<Variable[], string?> respell) =>
        Formula.Parse(Replace(formula.ToString(), respell, TermsStart(formula)));

    /// <summary>The formula with those of some terms that it lacks.</summary>
    public static Formula Add(this Formula formula, IEnumerable<Term> terms)
    {
        var added = terms.Except(formula.Terms).ToList();
        var text = formula.ToString();
        var start = TermsStart(formula);
        var parts = added.Select(term => term.Text);
        return added.Count == 0 ? formula : Checked(
            text[start..] == "1" ? text[..start] + string.Join(" + ", parts) : string.Join(" + ", parts.Prepend(text)),
            formula.With(formula.Terms.Concat(added)));
    }

    /// <summary>The formula without some terms. A product that loses some of its terms is written out.</summary>
    public static Formula Drop(this Formula formula, Func<Term, bool> goes)
    {
        var meant = formula.With(formula.Terms.Where(term => term.Order == 0 || !goes(term)));
        var text = formula.ToString();
        var start = TermsStart(formula);
        var (_, signs) = Scan(text, start);
        if (signs.Exists(sign => text[sign] == '-'))
            return Formula.Parse(meant.ToString());
        int[] starts = [start, .. signs];
        List<Term> written = [];
        var kept = "";
        foreach (var part in starts.Zip([.. signs, text.Length], (from, to) => text[from..to]))
        {
            var sum = part.TrimStart('+').Trim();
            var terms = Formula.ParseTerms(sum);
            var left = terms.Where(term => !goes(term)).Except(written).ToList();
            written.AddRange(left);
            if (!terms.Any(goes))
                kept += part;
            else if (left.Count > 0)
                kept += part.Replace(sum, string.Join(" + ", left.Select(term => term.Text)), StringComparison.Ordinal);
        }

        return Checked(text[..start] + (kept.TrimStart('+').Trim() is [_, ..] rest ? rest : "1"), meant);
    }

    private static Formula Checked(string text, Formula meant) =>
        Formula.Parse(text) is var written && written.Terms.ToHashSet().SetEquals(meant.Terms) ? written : Formula.Parse(meant.ToString());

    private static int TermsStart(Formula formula)
    {
        var text = new FormulaText(formula.ToString());
        new VariableParser(text).ReadExpression();
        text.Expect('~');
        return text.Position;
    }

    // The calls and columns, and the signs of plus and minus outside all brackets.
    private static (List<(int Start, int End, Variable[] Variables)> Calls, List<int> Signs) Scan(string terms, int start)
    {
        var text = new FormulaText(terms) { Position = start };
        var parser = new VariableParser(text);
        List<(int, int, Variable[])> calls = [];
        List<int> signs = [];
        for (var depth = 0; !text.AtEnd;)
        {
            var at = text.Position;
            if (text.Next != '`' && !FormulaText.StartsName(text.Next))
            {
                depth += text.Next switch { '(' => 1, ')' => -1, _ => 0 };
                if (depth == 0 && text.Next is '+' or '-')
                    signs.Add(at);
                text.Position++;
            }
            else if (parser.TryReadOffset() is null)
            {
                var variables = parser.ReadVariables();
                calls.Add((at, terms.AsSpan(0, text.Position).TrimEnd().Length, variables));
            }
        }

        return (calls, signs);
    }
}
