namespace Ssp.Classical;

/// <summary>A remote service failed. The message carries the service's own words and never a secret.</summary>
public sealed class RemoteServiceException(string message) : Exception(message);
