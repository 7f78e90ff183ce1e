namespace RatingModels.Cli;

/// <summary>A reading option, given for all of a verb's files, or for one of them by its role, as in <c>--sheet claims=2024</c>.</summary>
internal sealed class FileOption<T>
{
    private readonly string name;
    private readonly Setting<string[]> texts;
    private readonly Setting<string[]> roles;
    private readonly Func<string, T> parse;

    /// <summary>Declares the option. <paramref name="roles"/> gives the role of each file that a run reads.</summary>
    public FileOption(Verb verb, Setting<string[]> roles, string name, string value, string help, Func<string, T> parse)
    {
        this.name = name;
        this.roles = roles;
        this.parse = parse;
        texts = verb.Repeated(name, value, help);
        verb.Checks(call => Given(call));
    }

    /// <summary>The value for one file: its own, or else that for all.</summary>
    public T? For(Call call, string role) => Own(call, role) ?? Given(call).GetValueOrDefault("");

    /// <summary>The value that names this file, if there is one.</summary>
    public T? Own(Call call, string role) => Given(call).GetValueOrDefault(role);

    // The value for all files has the empty role.
    private Dictionary<string, T> Given(Call call)
    {
        var files = roles(call);
        var values = new Dictionary<string, T>();
        foreach (var text in texts(call))
        {
            var role = Array.Find(files, file => text.StartsWith(file + "=", StringComparison.OrdinalIgnoreCase));
            var value = Verb.ReadValue(name, role is null ? text : text[(role.Length + 1)..], parse);
            if (!values.TryAdd(role ?? "", value))
            {
                throw new RefusalException(role is null && files.Length > 1
                    ? $"{name} is given twice. Put the file that '{text}' is for before it: {string.Join("= or ", files)}=."
                    : $"{name} is given twice for one file. Leave one out.");
            }
        }

        return values;
    }
}
