using System.Runtime.InteropServices;
using Microsoft.ClearScript.V8;

namespace Ssp.QSharp.Compilation;

/// <summary>
/// Left alone, V8 spends more processor time optimising the QDK than a run's two compilations take. This has it optimise only
/// the hottest functions. ClearScript passes on no flags, so V8's own function is called where its name is known.
/// </summary>
internal static class V8Tuning
{
    private const string Library = "ClearScriptV8";
    private const string SetFlagsFromString = "_ZN2v82V818SetFlagsFromStringEPKc";
    private const string LoadedLibraries = "/proc/self/maps";

    public static unsafe void TryApply()
    {
        // V8 ends the process if its flags change once it has started, as it may have for other code.
        if (!File.Exists(LoadedLibraries) || File.ReadAllText(LoadedLibraries).Contains(Library, StringComparison.Ordinal))
        {
            return;
        }

        var file = $"{Library}.linux-{RuntimeInformation.ProcessArchitecture.ToString().ToLowerInvariant()}.so";
        if (NativeLibrary.TryLoad(file, typeof(V8ScriptEngine).Assembly, null, out var library)
            && NativeLibrary.TryGetExport(library, SetFlagsFromString, out var setFlags))
        {
            fixed (byte* flags = "--wasm-lazy-validation --wasm-tiering-budget=300000000\0"u8)
            {
                ((delegate* unmanaged<byte*, void>)setFlags)(flags);
            }
        }
    }
}
