namespace OrgCronBridge.Core.English;

/// <summary>The days that move with Easter.</summary>
internal static class Feasts
{
    /// <summary>By their days after Easter Sunday. The first name of each is the one that we say.</summary>
    public static IReadOnlyDictionary<int, string[]> Names { get; } = new Dictionary<int, string[]>
    {
        [-47] = ["Shrove Tuesday"],
        [-46] = ["Ash Wednesday"],
        [-7] = ["Palm Sunday"],
        [-3] = ["Maundy Thursday", "Holy Thursday"],
        [-2] = ["Good Friday"],
        [-1] = ["Holy Saturday"],
        [0] = ["Easter", "Easter Sunday", "Easter Day"],
        [1] = ["Easter Monday"],
        [2] = ["Easter Tuesday"],
        [39] = ["Ascension Day"],
        [49] = ["Pentecost", "Whit Sunday"],
        [50] = ["Whit Monday", "Pentecost Monday"],
        [60] = ["Corpus Christi"],
    };
}
