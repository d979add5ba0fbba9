export * from './calendar/month';
export * from './refusal';
