import { topic } from "@mortise/core";

export const SEARCHED = topic<{ text: string }>("searched");
export const REFINED = topic<{ by: string }>("refined");
export const OPENED = topic<{ sku: string }>("opened");
export const ADDED = topic<{ sku: string; quantity: number }>("added");
export const REMOVED = topic<{ sku: string; quantity: number }>("removed");
export const ORDERED = topic<{ id: string; total: number }>("ordered");
