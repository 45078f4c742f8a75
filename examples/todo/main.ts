import "./todo_app.ts";
