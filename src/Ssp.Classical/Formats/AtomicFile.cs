using System.Text;

namespace Ssp.Classical.Formats;

/// <summary>Writes a file whole or not at all: beside its place first, flushed to disk, then renamed over it.</summary>
internal static class AtomicFile
{
    public static void Write(string path, string text) => Write(path, stream => stream.Write(Encoding.UTF8.GetBytes(text)));

    /// <exception cref="InputException">The place cannot be written. What was there is untouched.</exception>
    public static void Write(string path, Action<Stream> write)
    {
        string? draft = null;
        try
        {
            var target = Path.GetFullPath(path);
            if (Directory.Exists(target))
            {
                throw new InputException(path, "", "is a folder, but a file is to be written here");
            }

            if (IsDevice(target))
            {
                using var device = new FileStream(target, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
                write(device);
                return;
            }

            var folder = Directory.CreateDirectory(Path.GetDirectoryName(target)!).FullName;
            draft = Path.Combine(folder, $".{Guid.NewGuid():N}.tmp");
            using (var stream = new FileStream(draft, FileMode.CreateNew, FileAccess.Write))
            {
                write(stream);
                stream.Flush(flushToDisk: true);
            }

            File.Move(draft, target, overwrite: true);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException(path, "", $"cannot be written: {error.Message}");
        }
        finally
        {
            if (File.Exists(draft))
            {
                File.Delete(draft);
            }
        }
    }

    /// <summary>Makes sure of an output folder before long work starts, so that its result is not lost afterwards.</summary>
    public static void PrepareFolder(string folder)
    {
        try
        {
            Directory.CreateDirectory(folder);
            var probe = Path.Combine(folder, $".{Guid.NewGuid():N}.tmp");
            File.Create(probe, 1, FileOptions.DeleteOnClose).Dispose();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            var cause = File.Exists(folder) ? "it is a file" : error.Message;
            throw new InputException(folder, "", $"cannot be used as the output folder: {cause}");
        }
    }

    /// <summary>The same as <see cref="PrepareFolder"/>, for a single output file.</summary>
    public static void PrepareFile(string path)
    {
        if (path.Length == 0 || Directory.Exists(path))
        {
            throw new InputException(path, "--out", "a file's name is needed here, not a folder");
        }

        var target = Path.GetFullPath(path);
        if (!IsDevice(target))
        {
            PrepareFolder(Path.GetDirectoryName(target)!);
        }
    }

    // Renaming over /dev/null or /dev/stdout would replace the device.
    private static bool IsDevice(string fullPath) =>
        fullPath is "/dev/null" or "/dev/stdout" or "/dev/stderr" || fullPath.StartsWith("/dev/fd/", StringComparison.Ordinal);
}
