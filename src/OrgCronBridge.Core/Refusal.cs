namespace OrgCronBridge.Core;

/// <summary>Why input was not accepted, in words fit to show.</summary>
/// <param name="Field">The part at fault. The caller names it, since users can rename properties.</param>
/// <param name="Place">The offending characters of a rule.</param>
public sealed record Refusal(string Message, EntryField? Field = null, Range? Place = null)
{
    /// <summary>Whether nothing is wrong, except that the entry has no rule.</summary>
    public bool NoRule { get; init; }

    /// <summary>Whether nothing is wrong, except that the entry came without its log.</summary>
    public bool NeedsLog { get; init; }

    /// <summary>The steps of a budget that it took to find out that a rule cannot be read.</summary>
    internal int StepsToRead { get; init; }
}

public class RefusalException(Refusal refusal) : Exception(refusal.Message)
{
    public RefusalException(string message, EntryField? field = null)
        : this(new Refusal(message, field))
    {
    }

    public Refusal Refusal { get; } = refusal;
}

/// <summary>What a parser made of some text: a value or a refusal.</summary>
public readonly struct Parsed<T>
{
    private readonly T? value;

    private Parsed(T? value, Refusal? refusal) => (this.value, Refusal) = (value, refusal);

    public Refusal? Refusal { get; }

    public static implicit operator Parsed<T>(T value) => new(value, null);

    public static implicit operator Parsed<T>(Refusal refusal) => new(default, refusal);

    /// <summary>The value, where bad text is as good as none.</summary>
    public T? OrNull() => value;

    /// <summary>The value, or else a <see cref="RefusalException"/> that blames <paramref name="field"/>.</summary>
    public T OrRefuse(EntryField? field = null) =>
        Refusal is null ? value! : throw new RefusalException(Refusal with { Field = field });
}
