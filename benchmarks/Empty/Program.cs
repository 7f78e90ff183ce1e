// What any .NET command pays to start and stop.
return 0;
